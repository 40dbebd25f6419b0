<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sojourn.feature" label="Sojourn" version="0.1.0.qualifier" provider-name="Sojourn">
  <description>Model stochastic discrete event systems as Petri nets and more, then solve or simulate them.</description>
  <!-- Ranges, never exact versions: Eclipse 2025-06 is the first that draws SVG icons. -->
  <requires>
    <import plugin="org.eclipse.swt" version="3.130.0" match="compatible"/>
    <import plugin="org.eclipse.swt.svg"/>
    <import plugin="org.eclipse.emf.ecore" version="2.37.0" match="compatible"/>
    <import plugin="org.eclipse.xtext" version="2.42.0" match="compatible"/>
    <import plugin="org.eclipse.xtext.ide" version="2.42.0" match="compatible"/>
    <import plugin="org.eclipse.elk.alg.layered" version="0.11.0" match="compatible"/>
    <import plugin="org.apache.commons.commons-csv" version="1.14.0" match="compatible"/>
    <import plugin="org.apache.commons.rng" version="1.6.0" match="compatible"/>
  </requires>
  <plugin id="org.sojourn.model" version="0.0.0"/>
  <plugin id="org.sojourn.lang" version="0.0.0"/>
  <plugin id="org.sojourn.lang.ide" version="0.0.0"/>
  <plugin id="org.sojourn.transform" version="0.0.0"/>
  <plugin id="org.sojourn.exchange" version="0.0.0"/>
  <plugin id="org.sojourn.engine" version="0.0.0"/>
  <plugin id="org.sojourn.solver.numerical" version="0.0.0"/>
  <plugin id="org.sojourn.solver.simulation" version="0.0.0"/>
  <plugin id="org.sojourn.solver.fluid" version="0.0.0"/>
  <plugin id="org.sojourn.solver.timewarp" version="0.0.0"/>
  <plugin id="org.sojourn.solver.structural" version="0.0.0"/>
  <plugin id="org.sojourn.approximation" version="0.0.0"/>
  <plugin id="org.sojourn.verification" version="0.0.0"/>
  <plugin id="org.sojourn.control" version="0.0.0"/>
  <plugin id="org.sojourn.solver.optimization" version="0.0.0"/>
  <plugin id="org.sojourn.queueing" version="0.0.0"/>
  <plugin id="org.sojourn.api" version="0.0.0"/>
  <plugin id="org.sojourn.edit" version="0.0.0"/>
  <plugin id="org.sojourn.picture" version="0.0.0"/>
  <plugin id="org.sojourn.cli" version="0.0.0"/>
  <plugin id="org.sojourn.ui" version="0.0.0"/>
  <plugin id="org.sojourn.ui.editor" version="0.0.0"/>
  <plugin id="org.sojourn.ui.diagram" version="0.0.0"/>
  <plugin id="org.sojourn.ui.help" version="0.0.0"/>
  <plugin id="org.sojourn.ui.launch" version="0.0.0"/>
  <plugin id="org.sojourn.ui.translate" version="0.0.0"/>
  <plugin id="org.sojourn.ui.control" version="0.0.0"/>
</feature>
