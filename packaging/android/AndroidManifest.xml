<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="org.airlens.app">
  <uses-sdk android:minSdkVersion="29" android:targetSdkVersion="32" />

  <uses-feature android:name="android.hardware.vr.headtracking" android:required="true" android:version="1" />
  <uses-feature android:name="android.hardware.vulkan.version" android:required="true" android:version="0x401000" />
  <uses-feature android:name="com.oculus.feature.PASSTHROUGH" android:required="false" />
  <uses-feature android:name="android.software.xr.api.openxr" android:required="false" />
  <uses-feature android:name="oculus.software.handtracking" android:required="false" />

  <uses-permission android:name="com.oculus.permission.USE_SCENE" />
  <uses-permission android:name="com.oculus.permission.USE_ANCHOR_API" />
  <uses-permission android:name="com.oculus.permission.HAND_TRACKING" />
  <uses-permission android:name="com.oculus.permission.BOUNDARY_VISIBILITY" />
  <uses-permission android:name="android.permission.SCENE_UNDERSTANDING_COARSE" />
  <uses-permission android:name="com.picovr.permission.SPATIAL_DATA" />
  <uses-permission android:name="android.permission.INTERNET" />

  <!-- Khronos' loader finds the runtime through these. Only aapt needs the provider to have a name. -->
  <uses-permission android:name="org.khronos.openxr.permission.OPENXR" />
  <uses-permission android:name="org.khronos.openxr.permission.OPENXR_SYSTEM" />
  <queries>
    <provider android:name="unused" android:authorities="org.khronos.openxr.runtime_broker;org.khronos.openxr.system_runtime_broker" />
    <intent><action android:name="org.khronos.openxr.OpenXRRuntimeService" /></intent>
    <intent><action android:name="org.khronos.openxr.OpenXRApiLayerService" /></intent>
  </queries>

  <application android:label="Airlens" android:hasCode="false" android:allowBackup="false"
      android:extractNativeLibs="true">
    <meta-data android:name="com.oculus.supportedDevices" android:value="quest3|quest3s|questpro|quest2" />
    <meta-data android:name="pvr.app.type" android:value="vr" />
    <property android:name="android.window.PROPERTY_XR_ACTIVITY_START_MODE" android:value="XR_ACTIVITY_START_MODE_FULL_SPACE_UNMANAGED" />
    <uses-native-library android:name="libopenxr.google.so" android:required="false" />
    <activity android:name="android.app.NativeActivity" android:exported="true"
        android:launchMode="singleTask" android:screenOrientation="landscape"
        android:theme="@android:style/Theme.Black.NoTitleBar.Fullscreen"
        android:configChanges="density|keyboard|keyboardHidden|navigation|orientation|screenLayout|screenSize|uiMode">
      <meta-data android:name="android.app.lib_name" android:value="airlens_android" />
      <intent-filter>
        <action android:name="android.intent.action.MAIN" />
        <category android:name="android.intent.category.LAUNCHER" />
        <category android:name="com.oculus.intent.category.VR" />
        <category android:name="org.khronos.openxr.intent.category.IMMERSIVE_HMD" />
      </intent-filter>
    </activity>
  </application>
</manifest>
