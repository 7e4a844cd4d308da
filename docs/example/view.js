/*
 * Class: View
 * Draws things, the one with the largest <Shape.area> first.
 */
function View() {}
