// A block with a bore, a cavity and a slot.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 4, 2, 1.5};
Cylinder(2) = {1, 1, -1, 0, 0, 4, 0.45};
Sphere(3) = {2.7, 1, 0.7, 0.4};
Box(4) = {3.3, -1, 0.9, 0.3, 4, 1};
BooleanDifference(5) = {Volume{1}; Delete;}{Volume{2, 3, 4}; Delete;};
Mesh.MeshSizeMax = 0.055;
Physical Volume("block") = {5};
