<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:sojourn:expression:1" class="org.sojourn.model.expression.ExpressionPackage" genModel="model/sojourn.genmodel"/>
  </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated sojourn -->
      <package
            uri="urn:sojourn:core:1"
            class="org.sojourn.model.core.CorePackage"
            genModel="model/sojourn.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated sojourn -->
      <package
            uri="urn:sojourn:sdes:1"
            class="org.sojourn.model.sdes.SdesPackage"
            genModel="model/sojourn.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated sojourn -->
      <package
            uri="urn:sojourn:net:1"
            class="org.sojourn.model.net.NetPackage"
            genModel="model/sojourn.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated sojourn -->
      <package
            uri="urn:sojourn:statechart:1"
            class="org.sojourn.model.statechart.StatechartPackage"
            genModel="model/sojourn.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated sojourn -->
      <package
            uri="urn:sojourn:automaton:1"
            class="org.sojourn.model.automaton.AutomatonPackage"
            genModel="model/sojourn.genmodel"/>
   </extension>

   <extension point="org.eclipse.emf.ecore.generated_package">
      <!-- @generated sojourn -->
      <package
            uri="urn:sojourn:queueing:1"
            class="org.sojourn.model.queueing.QueueingPackage"
            genModel="model/sojourn.genmodel"/>
   </extension>
</plugin>
