#pragma once

#include <android/native_activity.h>

namespace airlens::android {

/// Asks the user for the room's scan, unless it is granted, and does not wait for the answer. To be
/// called on the activity's own thread.
void request_permissions(const ANativeActivity& activity);

/// Whether the user has let the app see the room. The thread must be attached to Java.
bool may_scan(const ANativeActivity& activity);

}  // namespace airlens::android
