<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.sirius.componentization">
    <component id="org.sojourn.design" name="Sojourn" class="org.sojourn.design.sirius.DesignPlugin"/>
  </extension>
  <extension point="org.eclipse.sirius.sessionManagerListener">
    <listener class="org.sojourn.design.sirius.SessionListenerFactory"/>
  </extension>
  <extension point="org.eclipse.emf.ecore.extension_parser">
    <parser type="sdes" class="org.sojourn.design.text.ModelResourceFactory"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.sirius.ui.business.api.session.SessionEditorInput" class="org.sojourn.design.sirius.DiagramAdapters">
      <adapter type="org.sojourn.ui.launch.ModelSource"/>
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
    <factory adaptableType="org.eclipse.sirius.diagram.ui.edit.api.part.ISiriusEditPart" class="org.sojourn.design.sirius.DiagramAdapters">
      <adapter type="org.sojourn.ui.launch.ModelSource"/>
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
    <factory adaptableType="org.eclipse.core.resources.IFile" class="org.sojourn.design.sirius.DiagramAdapters">
      <adapter type="org.sojourn.ui.DiagramOpener"/>
    </factory>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.sojourn.design.open" name="Open Sirius Diagram" description="Draw the model in a Sirius editor"
        categoryId="org.sojourn.ui.commands" defaultHandler="org.sojourn.design.sirius.OpenDiagramHandler"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sojourn.design.onText">
      <iterate ifEmpty="false">
        <adapt type="org.eclipse.core.resources.IResource">
          <test property="org.eclipse.core.resources.extension" value="sdes"/>
        </adapt>
      </iterate>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.sojourn.design.open" icon="platform:/plugin/org.sojourn.ui/icons/model.svg">
        <visibleWhen>
          <or>
            <with variable="activeMenuSelection"><reference definitionId="org.sojourn.design.onText"/></with>
            <with variable="activeMenuEditorInput"><reference definitionId="org.sojourn.design.onText"/></with>
          </or>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.popupMenus">
    <objectContribution id="org.sojourn.design.run" objectClass="org.eclipse.sirius.diagram.ui.edit.api.part.ISiriusEditPart">
      <action id="org.sojourn.design.runAs" label="Run As" class="org.sojourn.design.sirius.RunAsMenu" style="pulldown"
          menubarPath="additions" enablesFor="+" icon="platform:/plugin/org.sojourn.ui/icons/run.svg"/>
    </objectContribution>
  </extension>
</plugin>
