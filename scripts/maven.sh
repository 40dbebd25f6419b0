# Sourced by the scripts at the root, which set $root. Defines maven, which generates code only when that is needed.

generator_inputs="bundles/org.sojourn.model/model bundles/org.sojourn.lang/src/org/sojourn/lang/Sojourn.xtext
  bundles/org.sojourn.lang/src/org/sojourn/lang/GenerateLanguage.mwe2"
generated=bundles/org.sojourn.lang/src-gen/.complete

maven() (
  cd "$root"
  skip=false
  if [ "$1" != clean ] && [ -f $generated ] && [ -z "$(find $generator_inputs -type f -newer $generated)" ]; then
    skip=true
  fi
  # A build is short, so compiling Maven itself to the full does not pay.
  export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}"
  ./mvnw -B --no-transfer-progress -Dgenerate.skip=$skip "$@" && touch $generated
)
