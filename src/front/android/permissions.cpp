#include "front/android/permissions.hpp"

#include <algorithm>
#include <array>

#include "front/android/log.hpp"

namespace airlens::android {

namespace {

/// Meta's, Android XR's and Pico's. A headset refuses those that it does not know, and asks
/// nothing.
constexpr std::array scene_permissions{"com.oculus.permission.USE_SCENE",
                                       "android.permission.SCENE_UNDERSTANDING_COARSE",
                                       "com.picovr.permission.SPATIAL_DATA"};

bool failed(JNIEnv& java) {
  if (java.ExceptionCheck() == JNI_FALSE) return false;
  java.ExceptionClear();
  log_error("cannot ask for the room's scan; allow spatial data in the headset's settings");
  return true;
}

/// If it cannot be told, the runtime is left to refuse.
bool has_any_permission(JNIEnv& java, jobject activity) {
  constexpr jint granted = 0;
  jmethodID check = java.GetMethodID(java.GetObjectClass(activity), "checkSelfPermission",
                                     "(Ljava/lang/String;)I");
  return failed(java) || std::ranges::any_of(scene_permissions, [&](const char* name) {
           jstring text = java.NewStringUTF(name);
           if (failed(java)) return true;
           const jint state = java.CallIntMethod(activity, check, text);
           return failed(java) || state == granted;
         });
}

}  // namespace

bool may_scan(const ANativeActivity& activity) {
  constexpr jint most_references = 8;
  JNIEnv* java = nullptr;
  // A native thread's references are otherwise never freed.
  if (activity.vm->GetEnv(reinterpret_cast<void**>(&java), JNI_VERSION_1_6) != JNI_OK ||
      java->PushLocalFrame(most_references) != 0)
    return true;
  const bool is_allowed = has_any_permission(*java, activity.clazz);
  java->PopLocalFrame(nullptr);
  return is_allowed;
}

// The manifest's other permissions are granted as the app is installed.
void request_permissions(const ANativeActivity& activity) {
  JNIEnv& java = *activity.env;
  if (has_any_permission(java, activity.clazz)) return;
  jmethodID request = java.GetMethodID(java.GetObjectClass(activity.clazz), "requestPermissions",
                                       "([Ljava/lang/String;I)V");
  if (failed(java)) return;
  jclass text_type = java.FindClass("java/lang/String");
  if (failed(java)) return;
  jobjectArray wanted =
      java.NewObjectArray(static_cast<jsize>(scene_permissions.size()), text_type, nullptr);
  if (failed(java)) return;
  for (jsize place = 0; const char* name : scene_permissions) {
    jstring text = java.NewStringUTF(name);
    if (failed(java)) return;
    java.SetObjectArrayElement(wanted, place++, text);
  }
  java.CallVoidMethod(activity.clazz, request, wanted, jint{0});
  failed(java);
}

}  // namespace airlens::android
