/*
 * Class: Canvas
 * A surface for the <View>.
 */
function Canvas(name) {}
