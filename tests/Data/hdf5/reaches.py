"""Writes reaches.h5 into the current folder, for Hdf5ReachTests. Needs h5py, on x86."""
import zlib

import h5py  # type: ignore
import numpy as np

M1, M2 = np.array([10.5, 11.0]), np.array([2.0, 3.0])
with h5py.File("reaches.h5", "w", libver=("v108", "v108")) as file:
    file["spin"] = [0.5, 0.5]
    for name, more in {"compact": 0, "dense": 8}.items():
        file[f"{name}/m1"], file[f"{name}/m2"] = M1, M2
        file[f"{name}/spin"], file[f"{name}/kappa"] = h5py.SoftLink("/spin"), h5py.ExternalLink("reaches.h5", "/spin")
        for k in range(more):
            file[f"{name}/again{k}"] = file[f"{name}/m1"]
    file["types/m1"] = M1.astype(np.longdouble)
    file["types/m2"] = M2.astype(h5py.enum_dtype({"two": 2, "three": 3}, basetype=">i2"))
    for name in ("unshrunk", "external", "scaled", "swollen"):
        file[f"{name}/m1"] = M1
    file.create_dataset("unshrunk/m2", data=[2, np.pi], compression="lzf", shuffle=True)
    file.create_dataset("external/m2", (2,), "f8", external=[("m2.bin", 0, 16)])
    file.create_dataset("scaled/m2", data=M2, scaleoffset=2)
    swollen = file.create_dataset("swollen/m2", (2,), "f8", chunks=(2,), compression="gzip")
    swollen.id.write_direct_chunk((0,), zlib.compress(M2.tobytes() * 100))
