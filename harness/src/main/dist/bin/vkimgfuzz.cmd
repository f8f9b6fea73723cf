@echo off
rem Starts vkimgfuzz from the folder above this one. Needs a Java runtime, 17 or later.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set options=-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED ^
    %VKIMGFUZZ_JAVA_OPTIONS% -cp "%~dp0..\lib\*"
set "main=dev.vkimgfuzz.harness.internal.cli.Main"

rem A JVM that cannot start exits 1, which stands for a finding, so it is tried beforehand.
"%java%" %options% --dry-run %main% >nul 2>&1 <nul
if %ERRORLEVEL% neq 0 goto broken
"%java%" %options% %main% %*
exit /b %ERRORLEVEL%

:broken
echo vkimgfuzz: cannot start Java; it takes Java 17 or later, enough memory, valid VKIMGFUZZ_JAVA_OPTIONS and the jars in lib 1>&2
"%java%" %options% --dry-run %main% 1>&2 <nul
exit /b 3
