// The pane's other views in the playground, and the accessibility of all.
import './pane/fit';
import './pane/model';
import './pane/model-markers';
import './pane/learn';
import './pane/accessibility';
