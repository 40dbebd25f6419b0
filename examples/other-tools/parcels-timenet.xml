<?xml version="1.0" encoding="UTF-8"?>
<net id="0" netclass="SCPN" xmlns="http://timenet.tu-ilmenau.de/schema/SCPN">
  <place id="0.0" type="node" capacity="0" tokentype="Parcel" queue="Random">
    <graphics orientation="0" x="200" y="100"/>
    <label id="0.0.0" text="Belt" type="text"><graphics x="-10" y="-40"/></label>
  </place>
  <place id="0.1" type="node" capacity="0" tokentype="Parcel" queue="FIFO">
    <graphics orientation="0" x="500" y="100"/>
    <label id="0.1.0" text="Heavy" type="text"><graphics x="-10" y="-40"/></label>
  </place>
  <timedTransition id="0.2" type="node" timeFunction="EXP(2.0)">
    <graphics orientation="0" x="50" y="50"/>
    <label id="0.2.0" text="arriveLight" type="text"><graphics x="-10" y="-40"/></label>
  </timedTransition>
  <timedTransition id="0.3" type="node" timeFunction="EXP(4.0)">
    <graphics orientation="0" x="50" y="150"/>
    <label id="0.3.0" text="arriveHeavy" type="text"><graphics x="-10" y="-40"/></label>
  </timedTransition>
  <timedTransition id="0.4" type="node" timeFunction="Det(p.mass / $speed)" serverType="ExclusiveServer">
    <graphics orientation="0" x="650" y="100"/>
    <label id="0.4.0" text="lift" type="text"><graphics x="-10" y="-40"/></label>
  </timedTransition>
  <immediateTransition id="0.5" type="node" localGuard="p.mass > 10">
    <graphics orientation="0" x="350" y="100"/>
    <label id="0.5.0" text="divert" type="text"><graphics x="-10" y="-40"/></label>
  </immediateTransition>
  <immediateTransition id="0.6" type="node" localGuard="p.mass &lt;= 10">
    <graphics orientation="0" x="350" y="200"/>
    <label id="0.6.0" text="pass" type="text"><graphics x="-10" y="-40"/></label>
  </immediateTransition>
  <arc id="0.7" fromNode="0.2" toNode="0.0" type="connector">
    <inscription id="0.7.0" text="new({mass = 2.5})" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.8" fromNode="0.3" toNode="0.0" type="connector">
    <inscription id="0.8.0" text="new({mass = 20.0})" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.9" fromNode="0.0" toNode="0.5" type="connector">
    <inscription id="0.9.0" text="p" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.10" fromNode="0.5" toNode="0.1" type="connector">
    <inscription id="0.10.0" text="p(checked = true)" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.11" fromNode="0.0" toNode="0.6" type="connector">
    <inscription id="0.11.0" text="p" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <arc id="0.12" fromNode="0.1" toNode="0.4" type="connector">
    <inscription id="0.12.0" text="p" type="inscriptionText"><graphics x="0" y="0"/></inscription>
  </arc>
  <measure id="0.13" type="text" name="atLift" eval="TimeAverage" expression="#Heavy" result=""><graphics x="60" y="260"/></measure>
  <comment id="0.14" type="text" commentText="Heavy parcels leave the belt and wait for a lift."><graphics x="60" y="10"/></comment>
  <recordTokentype id="0.15" type="text" name="Parcel"><graphics x="60" y="280"/>
    <attribute name="mass" dataType="real"/>
    <attribute name="checked" dataType="bool"/>
  </recordTokentype>
  <parameter name="speed" dataType="real" defaultValue="10" description=""/>
</net>
