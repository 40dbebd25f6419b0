<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.sojourn.feature"><category name="sojourn"/></feature>
  <category-def name="sojourn" label="Sojourn"/>
</site>
