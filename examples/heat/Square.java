/** The unit square in triangles, with its inner nodes shifted. Any rank can work out any cell, and stores none. */
record Square(int side) {
    int cells() {
        return 2 * side * side;
    }

    /** Counter-clockwise. */
    int[] corners(int cell) {
        int first = cell / 2 / side * (side + 1) + cell / 2 % side;
        int opposite = first + side + 2;
        return cell % 2 == 0 ? new int[] {first, first + 1, opposite} : new int[] {first, opposite, opposite - 1};
    }

    boolean onBoundary(int node) {
        return node % (side + 1) % side == 0 || node / (side + 1) % side == 0;
    }

    double x(int node) {
        return (node % (side + 1) + (onBoundary(node) ? 0 : 0.15 * Math.sin(node))) / side;
    }

    double y(int node) {
        return (node / (side + 1) + (onBoundary(node) ? 0 : 0.15 * Math.cos(3.0 * node))) / side;
    }

    /** The exact solution of u' = Δu that is 0 on the boundary. */
    double temperature(int node, double time) {
        return Math.sin(Math.PI * x(node)) * Math.sin(Math.PI * y(node)) * Math.exp(-2 * Math.PI * Math.PI * time);
    }
}
