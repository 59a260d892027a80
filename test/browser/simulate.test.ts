// The Simulate view in the playground, for each kind of input.
import './pane/simulation';
import './pane/workbook';
import './pane/oprisk';
import './pane/credit';
import './pane/catastrophe';
