<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sojourn.design.feature" label="Sojourn diagrams for Sirius" version="0.1.0.qualifier" provider-name="Sojourn">
  <description>Draw Petri nets, queueing networks, automata and statecharts. Needs Sirius Desktop with its AQL and properties support, as Eclipse Modeling Tools has it.</description>
  <!-- Sirius is not named here: it is published on p2 sites only, which this build does not read. -->
  <requires>
    <import feature="org.sojourn.feature" version="0.1.0" match="equivalent"/>
  </requires>
  <plugin id="org.sojourn.design" version="0.0.0"/>
</feature>
