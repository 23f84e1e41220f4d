#pragma once
#include <cstdlib>
namespace airlens::wind {
inline float tune(const char* name, float usual) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::strtof(text, nullptr) : usual;
}
}  // namespace airlens::wind
