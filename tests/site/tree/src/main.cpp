#include "shape.hpp"

int main()
{
    geo::Circle circle;
    circle.radius = 2;
    return count_shapes();
}
