// A plate with two holes, finer around the small one. plate.msh is the output of: gmsh -2 plate.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 4, 2};
Disk(2) = {1.1, 1, 0, 0.5};
Disk(3) = {2.9, 0.8, 0, 0.25};
BooleanDifference(4) = {Surface{1}; Delete;}{Surface{2, 3}; Delete;};
MeshSize{:} = 0.08;
MeshSize{Point In BoundingBox{2.5, 0.5, -1, 3.3, 1.1, 1}} = 0.03;
Physical Surface("plate") = {4};
Physical Curve("left edge", 2) = {2};
Physical Curve("small hole", 3) = {5};
