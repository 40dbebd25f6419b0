<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sojourn.cluster.feature" label="Sojourn on clusters" version="0.1.0.qualifier" provider-name="Sojourn">
  <description>Send simulations, sweeps and searches to workers on other machines, with Apache Ignite.</description>
  <requires>
    <import feature="org.sojourn.feature" version="0.1.0" match="equivalent"/>
  </requires>
  <plugin id="org.sojourn.cluster" version="0.0.0"/>
</feature>
