<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.sojourn.feature"><category name="sojourn"/></feature>
  <feature id="org.sojourn.cluster.feature"><category name="sojourn"/></feature>
  <feature id="org.sojourn.design.feature"><category name="sojourn"/></feature>
  <category-def name="sojourn" label="Sojourn">
    <description>Modelling and analysis of stochastic discrete event systems.</description>
  </category-def>
  <!-- The libraries that the Eclipse Platform lacks. The platform itself, with EMF, is the user's own. -->
  <bundle id="com.fazecast.jSerialComm"/>
  <bundle id="com.google.gson"/>
  <bundle id="com.google.guava"/>
  <bundle id="com.google.guava.failureaccess"/>
  <bundle id="com.google.inject"/>
  <bundle id="jakarta.inject.jakarta.inject-api"/>
  <bundle id="javax.cache.api"/>
  <bundle id="org.antlr.runtime"/>
  <bundle id="org.aopalliance"/>
  <bundle id="org.apache.commons.commons-codec"/>
  <bundle id="org.apache.commons.commons-csv"/>
  <bundle id="org.apache.commons.commons-io"/>
  <bundle id="org.apache.commons.math3"/>
  <bundle id="org.apache.commons.rng"/>
  <bundle id="org.apache.commons.rng.core"/>
  <bundle id="org.apache.commons.rng.sampling"/>
  <bundle id="org.apache.ignite.core"/>
  <bundle id="org.apache.log4j"/>
  <bundle id="org.commonmark"/>
  <bundle id="org.commonmark.ext-gfm-tables"/>
  <bundle id="org.eclipse.elk.alg.common"/>
  <bundle id="org.eclipse.elk.alg.layered"/>
  <bundle id="org.eclipse.elk.core"/>
  <bundle id="org.eclipse.elk.graph"/>
  <bundle id="org.eclipse.lsp4j"/>
  <bundle id="org.eclipse.lsp4j.jsonrpc"/>
  <bundle id="org.eclipse.paho.client.mqttv3"/>
  <bundle id="org.eclipse.xtend.lib"/>
  <bundle id="org.eclipse.xtend.lib.macro"/>
  <bundle id="org.eclipse.xtext"/>
  <bundle id="org.eclipse.xtext.ide"/>
  <bundle id="org.eclipse.xtext.util"/>
  <bundle id="org.eclipse.xtext.xbase.lib"/>
  <bundle id="org.objectweb.asm"/>
  <bundle id="picocli"/>
</site>
