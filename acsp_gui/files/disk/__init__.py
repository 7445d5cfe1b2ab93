"""Files as bytes on a disk: safe writing, noticing changes, and earlier versions."""
