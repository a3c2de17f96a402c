@echo off
rem Starts lra, from an unpacked archive or from a checkout that has been built.
rem
rem   JAVA_HOME  the JDK, 17 or later. Default: the java on the PATH.
rem   LRA_OPTS   more flags for the JVM, such as -Xmx8g. They win over those in *.options.
setlocal

set "jar=%~dp0..\lib\lra.jar"
if not exist "%jar%" set "jar=%~dp0..\tools\target\lra.jar"
if not exist "%jar%" (
  echo There is no lra.jar; build it with 'mvn package'. 1>&2
  exit /b 1
)
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "ofFit="
if "%~1"=="fit" set ofFit="@%~dp0fit.options"

"%java%" "@%~dp0jvm.options" %ofFit% %LRA_OPTS% -jar "%jar%" %*
exit /b %ERRORLEVEL%
