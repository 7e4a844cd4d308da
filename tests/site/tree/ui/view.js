/*
 * Class: View
 * Draws each <geo.Shape> on a <Canvas>.
 */
function View() {}

/*
 * Function: draw
 * Returns the <Canvas> that it has drawn on.
 */
View.prototype.draw = function () { return new Canvas("<b>"); };
