@echo off
java -XX:+UseSerialGC -Xmn32m -XX:PretenureSizeThreshold=2m -XX:MaxRAMPercentage=75 %SOJOURN_JAVA_OPTS% -jar "%~dp0lib\sojourn.jar" %*
