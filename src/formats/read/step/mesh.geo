// The script that gmsh runs, in a folder that holds only this and model.step. The number `tolerance` is set on the
// command line. Nothing from the STEP file is ever put into this text.

Geometry.OCCTargetUnit = "MM";
Mesh.StlLinearDeflection = tolerance;
// Small radii get at least 18 segments to the circle, however little they would stray with fewer.
Mesh.StlAngularDeflection = 0.35;
Mesh.StlOneSolidPerSurface = 1;
Mesh.Binary = 0;

Merge "model.step";

// Each solid gets a line with its label, and then a line for each of its faces.
Printf("") > "solids.txt";
solids() = Volume{:};
For solid In {0 : #solids() - 1}
  // A Printf without arguments writes its text as it is, so a percent sign in a label means nothing.
  Printf(StrCat("solid ", Volume{solids(solid)})) >> "solids.txt";
  faces() = Abs(Boundary{ Volume{solids(solid)}; });
  For face In {0 : #faces() - 1}
    Printf("face %.0f", faces(face)) >> "solids.txt";
  EndFor
EndFor

// With no mesh made, this saves the triangles of the CAD kernel, which follow the tolerance and are far fewer.
Save "faces.stl";
