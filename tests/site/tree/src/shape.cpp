#include "shape.hpp"

namespace geo {
void Shape::scale(int factor) {}
void Shape::scale(double factor) {}
}

static int total;

int count_shapes(void) { return total; }
