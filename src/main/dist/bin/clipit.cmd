@echo off
rem Starts clipit on the Java of JAVA_HOME, or else of the PATH. CLIPIT_JAVA_OPTS adds JVM options.
setlocal
set "CLIPIT_JAVA=java"
if defined JAVA_HOME set "CLIPIT_JAVA=%JAVA_HOME%\bin\java"

rem Java 8 has no --version, so it fails here like a Java that is missing.
set "CLIPIT_JAVA_VERSION=0"
for /f "tokens=2 delims=.-+ " %%v in ('call "%CLIPIT_JAVA%" --version 2^>nul ^<nul') do (
  set "CLIPIT_JAVA_VERSION=%%v"
  goto :found
)
:found
if %CLIPIT_JAVA_VERSION% LSS 17 (
  echo clipit: Java 17 or newer was not found; install it, or set JAVA_HOME 1>&2
  exit /b 1
)

"%CLIPIT_JAVA%" "@%~dp0..\lib\jvm.options" %CLIPIT_JAVA_OPTS% -cp "%~dp0..\lib\clipit.jar" clipit.cli.Main %*
exit /b %ERRORLEVEL%
