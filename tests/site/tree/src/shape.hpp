/** @file
 * Flat figures. */
namespace geo {

/// A flat figure.
class Shape {
  public:
    /// Returns the area.
    virtual double area() const = 0;
    /// Scales it, more coarsely than scale(double).
    void scale(int factor);
    void scale(double factor);
};

/// A round Shape.
class Circle : public Shape {
  public:
    double area() const override { return 3 * radius * radius; }
    double radius; ///< In metres.
};
}

/// Counts the shapes.
int count_shapes(void);
