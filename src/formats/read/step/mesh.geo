// The script that gmsh runs, in a folder that holds only this and model.step. The number `tolerance` is set on the
// command line. Nothing from the STEP file is ever put into this text.

Geometry.OCCTargetUnit = "MM";
Mesh.StlLinearDeflection = tolerance;
// Small radii get at least 18 segments to the circle, however little they would stray with fewer.
Mesh.StlAngularDeflection = 0.35;
// The STL gets a solid for each physical group of faces.
Mesh.StlOneSolidPerSurface = 2;
Mesh.Binary = 0;

Merge "model.step";

solids() = Volume{:};
faces() = Surface{:};
loose = #faces();

Printf("") > "solids.txt";
For solid In {1 : #solids()}
  own() = Abs(Boundary{ Volume{solids(solid - 1)}; });
  Physical Surface(solid) = {own()};
  loose -= #own();

  // A Printf without arguments writes its text as it is, so a percent sign in a label means nothing.
  Printf(StrCat("solid ", Volume{solids(solid - 1)})) >> "solids.txt";
EndFor

// A file of surfaces alone is one part, which they may well enclose.
If (#solids() == 0)
  Physical Surface(1) = {faces()};
Else
  Printf("loose %.0f", loose) >> "solids.txt";
EndIf

// With no mesh made, this saves the triangles of the CAD kernel, which follow the tolerance and are far fewer.
Save "faces.stl";
