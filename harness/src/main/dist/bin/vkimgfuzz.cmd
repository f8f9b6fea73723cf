@echo off
rem Starts vkimgfuzz from the folder above this one. Needs a Java runtime, 17 or later.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED ^
    %VKIMGFUZZ_JAVA_OPTIONS% -cp "%~dp0..\lib\*" dev.vkimgfuzz.harness.internal.cli.Main %*
exit /b %ERRORLEVEL%
