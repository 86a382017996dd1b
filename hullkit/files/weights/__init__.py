"""The steps by which `weight_table` reads a table as people keep them, and a ship takes it in."""
