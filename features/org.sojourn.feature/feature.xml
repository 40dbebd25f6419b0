<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sojourn.feature" label="Sojourn" version="0.1.0.qualifier" provider-name="Sojourn">
  <plugin id="org.sojourn.model" version="0.0.0"/>
  <plugin id="org.sojourn.lang" version="0.0.0"/>
  <plugin id="org.sojourn.lang.ide" version="0.0.0"/>
  <plugin id="org.sojourn.transform" version="0.0.0"/>
  <plugin id="org.sojourn.exchange" version="0.0.0"/>
  <plugin id="org.sojourn.engine" version="0.0.0"/>
  <plugin id="org.sojourn.solver.numerical" version="0.0.0"/>
  <plugin id="org.sojourn.solver.simulation" version="0.0.0"/>
  <plugin id="org.sojourn.api" version="0.0.0"/>
  <plugin id="org.sojourn.picture" version="0.0.0"/>
  <plugin id="org.sojourn.cli" version="0.0.0"/>
  <plugin id="org.sojourn.ui" version="0.0.0"/>
  <plugin id="org.sojourn.ui.editor" version="0.0.0"/>
  <plugin id="org.sojourn.ui.launch" version="0.0.0"/>
</feature>
