"""The general model: a linear program for each group of lanes, which serves any rule."""
