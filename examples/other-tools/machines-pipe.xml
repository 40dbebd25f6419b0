<?xml version="1.0" encoding="UTF-8"?>
<pnml>
  <net id="Machines" type="P/T net">
    <token id="Default" red="0" green="0" blue="0"/>
    <labels x="20" y="10" width="400" height="20" border="false"><text>Each of three machines fails at its own rate, and one mechanic repairs them.</text></labels>
    <definition id="lambda" name="lambda" expression="0.1" defType="real" type="text"/>
    <place id="Up">
      <graphics><position x="60" y="90"/></graphics>
      <name><value>Up</value></name>
      <initialMarking><value>Default,3</value></initialMarking>
      <capacity><value>0</value></capacity>
    </place>
    <place id="Broken">
      <graphics><position x="300" y="90"/></graphics>
      <name><value>Broken</value></name>
      <capacity><value>0</value></capacity>
    </place>
    <place id="InRepair">
      <graphics><position x="300" y="220"/></graphics>
      <name><value>InRepair</value></name>
      <capacity><value>0</value></capacity>
    </place>
    <transition id="fail">
      <graphics><position x="180" y="90"/></graphics>
      <name><value>fail</value></name>
      <rate><value>0.1</value></rate>
      <timed><value>true</value></timed>
      <infiniteServer><value>true</value></infiniteServer>
      <priority><value>1</value></priority>
      <orientation><value>0</value></orientation>
      <toolspecific rateDefinition="lambda"/>
    </transition>
    <transition id="start">
      <graphics><position x="420" y="155"/></graphics>
      <name><value>start</value></name>
      <rate><value>1</value></rate>
      <timed><value>false</value></timed>
      <infiniteServer><value>false</value></infiniteServer>
      <priority><value>1</value></priority>
      <orientation><value>0</value></orientation>
    </transition>
    <transition id="repair">
      <graphics><position x="180" y="220"/></graphics>
      <name><value>repair</value></name>
      <rate><value>0.5</value></rate>
      <timed><value>true</value></timed>
      <infiniteServer><value>false</value></infiniteServer>
      <priority><value>1</value></priority>
      <orientation><value>0</value></orientation>
    </transition>
    <arc id="Up to fail" source="Up" target="fail"><type value="normal"/><inscription><value>Default,1</value></inscription></arc>
    <arc id="fail to Broken" source="fail" target="Broken"><type value="normal"/><inscription><value>Default,1</value></inscription></arc>
    <arc id="Broken to start" source="Broken" target="start"><type value="normal"/><inscription><value>Default,1</value></inscription></arc>
    <arc id="start to InRepair" source="start" target="InRepair"><type value="normal"/><inscription><value>Default,1</value></inscription></arc>
    <arc id="InRepair to repair" source="InRepair" target="repair"><type value="normal"/><inscription><value>Default,1</value></inscription></arc>
    <arc id="repair to Up" source="repair" target="Up"><type value="normal"/><inscription><value>Default,1</value></inscription></arc>
    <arc id="InRepair to start" source="InRepair" target="start"><type value="inhibitor"/></arc>
  </net>
</pnml>
