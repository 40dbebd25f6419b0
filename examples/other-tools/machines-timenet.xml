<?xml version="1.0" encoding="UTF-8"?>
<net id="0" netclass="eDSPN" xmlns="http://timenet.tu-ilmenau.de/schema/eDSPN">
  <place id="0.0" type="node" initialMarking="N">
    <graphics orientation="0" x="50" y="70"/>
    <label id="0.0.0" text="Up" type="text"><graphics x="-10" y="-40"/></label>
  </place>
  <place id="0.1" type="node" initialMarking="0">
    <graphics orientation="0" x="250" y="70"/>
    <label id="0.1.0" text="Broken" type="text"><graphics x="-10" y="-40"/></label>
  </place>
  <place id="0.2" type="node" initialMarking="0">
    <graphics orientation="0" x="250" y="170"/>
    <label id="0.2.0" text="InRepair" type="text"><graphics x="-10" y="-40"/></label>
  </place>
  <exponentialTransition id="0.3" type="node" delay="lifetime" serverType="InfiniteServer">
    <graphics orientation="0" x="150" y="70"/>
    <label id="0.3.0" text="fail" type="text"><graphics x="-10" y="-40"/></label>
  </exponentialTransition>
  <exponentialTransition id="0.4" type="node" delay="2" serverType="ExclusiveServer">
    <graphics orientation="0" x="150" y="170"/>
    <label id="0.4.0" text="repair" type="text"><graphics x="-10" y="-40"/></label>
  </exponentialTransition>
  <immediateTransition id="0.5" type="node" priority="1" weight="1" enablingFunction="">
    <graphics orientation="0" x="350" y="120"/>
    <label id="0.5.0" text="start" type="text"><graphics x="-10" y="-40"/></label>
  </immediateTransition>
  <arc id="0.6" fromNode="0.0" toNode="0.3" type="connector">
    <inscription id="0.6.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.7" fromNode="0.3" toNode="0.1" type="connector">
    <inscription id="0.7.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.8" fromNode="0.1" toNode="0.5" type="connector">
    <inscription id="0.8.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.9" fromNode="0.5" toNode="0.2" type="connector">
    <inscription id="0.9.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.10" fromNode="0.2" toNode="0.4" type="connector">
    <inscription id="0.10.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.11" fromNode="0.4" toNode="0.0" type="connector">
    <inscription id="0.11.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <inhibit id="0.12" fromNode="0.2" toNode="0.5" type="connector">
    <inscription id="0.12.0" text="1" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </inhibit>
  <measure id="0.13" type="text" name="working" expression="(#Up)"><graphics x="60" y="240"/></measure>
  <measure id="0.14" type="text" name="repairs" expression="(#InRepair > 0) / 2"><graphics x="60" y="260"/></measure>
  <definition id="0.15" type="text" name="N" defType="int" expression="3"><graphics x="60" y="280"/></definition>
  <definition id="0.16" type="text" name="lifetime" defType="real" expression="10"><graphics x="60" y="300"/></definition>
  <comment id="0.17" type="text" commentText="Each of N machines fails after its own time, and one mechanic repairs them."><graphics x="60" y="20"/></comment>
</net>
