/*
 * Class: Shape
 * Something that can be drawn.
 */
function Shape() {}

/*
 * Function: area
 * Returns the area.
 */
Shape.prototype.area = function() { return 0; };
