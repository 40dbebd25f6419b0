package org.sojourn.ui.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider.IStyledLabelProvider;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.sojourn.lang.ide.service.OutlineEntry;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Snapshot;

/** The declarations as a tree. Its selection and the caret follow each other. */
final class OutlinePage extends ContentOutlinePage {
    private final ModelEditor editor;
    private final ISelectionChangedListener caretListener = event -> followCaret();
    private final Follower follower = new Follower() {
        @Override
        void show(Snapshot snapshot) {
            update(OutlineEntry.all(snapshot));
        }
    };
    private Map<Key, OutlineEntry> entries = new LinkedHashMap<>();
    private Map<Key, List<Key>> children = Map.of();
    private boolean following;

    /** Stands for an entry in the tree, and outlasts the edits that move it, so that the tree keeps its state. */
    private record Key(Key parent, String name, String detail, Role role, int repetition) {}

    private static final Key ROOT = new Key(null, "", "", Role.NAME, 0);

    OutlinePage(ModelEditor editor) {
        this.editor = editor;
    }

    @Override
    protected int getTreeStyle() {
        return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setContentProvider(new Contents());
        tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
        tree.setInput(ROOT);
        tree.addSelectionChangedListener(event -> {
            OutlineEntry entry = entries.get(event.getStructuredSelection().getFirstElement());
            if (!following && entry != null) {
                editor.reveal(entry.nameSpan());
            }
        });
        follower.install(editor.viewer());
        if (editor.viewer() instanceof IPostSelectionProvider provider) {
            provider.addPostSelectionChangedListener(caretListener);
        }
    }

    @Override
    public void dispose() {
        if (follower.viewer() instanceof IPostSelectionProvider provider) {
            provider.removePostSelectionChangedListener(caretListener);
        }
        follower.uninstall();
        super.dispose();
    }

    private void update(List<OutlineEntry> models) {
        Map<Key, List<Key>> before = children;
        entries = new LinkedHashMap<>();
        children = new LinkedHashMap<>();
        index(ROOT, models);
        if (!children.equals(before) && !getControl().isDisposed()) {
            following = true;
            getTreeViewer().refresh();
            children.keySet().stream()
                    .filter(key -> key != ROOT && !before.containsKey(key))
                    .forEach(key -> getTreeViewer().setExpandedState(key, true));
            following = false;
        }
        followCaret();
    }

    private void index(Key parent, List<OutlineEntry> inside) {
        for (OutlineEntry entry : inside) {
            Key key = new Key(parent, entry.name(), entry.detail(), entry.role(), 0);
            while (entries.putIfAbsent(key, entry) != null) {
                key = new Key(parent, key.name, key.detail, key.role, key.repetition + 1);
            }
            children.computeIfAbsent(parent, any -> new ArrayList<>()).add(key);
            index(key, entry.children());
        }
    }

    private void followCaret() {
        if (getControl().isDisposed()) {
            return;
        }
        int caret = editor.selection().start();
        following = true;
        entries.entrySet().stream()
                .filter(entry -> entry.getValue().extent().touches(caret))
                .reduce((outer, inner) -> inner)
                .ifPresent(entry -> getTreeViewer().setSelection(new StructuredSelection(entry.getKey()), true));
        following = false;
    }

    private final class Contents implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return getChildren(input);
        }

        @Override
        public Object[] getChildren(Object key) {
            return children.getOrDefault(key, List.of()).toArray();
        }

        @Override
        public Object getParent(Object key) {
            return ((Key) key).parent;
        }

        @Override
        public boolean hasChildren(Object key) {
            return children.containsKey(key);
        }
    }

    private static final class Labels extends LabelProvider implements IStyledLabelProvider {
        @Override
        public StyledString getStyledText(Object key) {
            return new StyledString(((Key) key).name).append("  " + ((Key) key).detail, StyledString.QUALIFIER_STYLER);
        }

        @Override
        public Image getImage(Object key) {
            return Palette.icon(((Key) key).role);
        }
    }
}
