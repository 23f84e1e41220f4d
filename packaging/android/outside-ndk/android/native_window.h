/* Debian's Android headers lack this one. Its users there need only these two names. */
#pragma once

typedef struct ANativeWindow ANativeWindow;
typedef struct ARect ARect;
