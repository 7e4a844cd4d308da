project = "Shapes"
extensions = ["xref.sphinx"]
