"""Speed measurements. Run each as a module from the project's root; none is part of the installed product."""
