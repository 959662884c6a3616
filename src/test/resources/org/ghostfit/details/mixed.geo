// A box of hexahedra, one of prisms and one of tetrahedra, with pyramids between. All edges are straight.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {0, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {2, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 5}; Line(3) = {5, 4}; Line(4) = {4, 1};
Line(5) = {2, 3}; Line(6) = {3, 6}; Line(7) = {6, 5};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 6, 7, -2}; Plane Surface(2) = {2};
Transfinite Curve{:} = 2; Transfinite Surface{:}; Recombine Surface{1};
low[] = Extrude {0, 0, 1} { Surface{1, 2}; Layers{1}; Recombine; };
high[] = Extrude {0, 0, 1} { Surface{low[0]}; };
MeshSize{:} = 10;
Physical Volume(7) = {low[1], low[7]};
Physical Volume(8) = {high[1]};
Physical Surface(1) = {1, 2};
Physical Surface(2) = {high[0]};
Physical Surface(3) = {low[0]};
Physical Surface(4) = {2};
