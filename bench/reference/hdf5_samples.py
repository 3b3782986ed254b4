"""Writes the HDF5 files of the tests into the folder given. Needs h5py, pandas and PyTables. Gzip pandas.h5."""
import sys

import h5py  # type: ignore
import numpy as np
import pandas as pd  # type: ignore

M1, M2 = 10.0 + np.arange(40), np.sqrt(2.0 + np.arange(40))
with h5py.File(f"{sys.argv[1]}/layouts.h5", "w") as file:
    file.attrs["f_ref"] = np.array(20, ">f8")
    for name, filters in {"gzip": {"fletcher32": True}, "lzf": {}}.items():
        for title, values in {"m1": M1.astype(">i2"), "m2": M2}.items():
            file.create_dataset(f"{name}/{title}", data=values, chunks=(16,), compression=name, shuffle=True, **filters)
    for label, text in {"A": "S4", "B": h5py.string_dtype()}.items():
        rows = [(a, b, "x") for a, b in zip(M1, M2)]
        file[f"{label}/posterior_samples"] = np.array(rows, [("m1", ">f4"), ("m2", ">f8"), ("name", text)])
    file["B/meta_data/meta_data/f_ref"] = [50.0]
    file["A/loop"], file["self"] = file["/"], h5py.SoftLink("/self")
    for title in ("m1", "m2"):
        file.create_dataset(f"huge/{title}", (10**12,), "f8", chunks=(16,))
frame = pd.DataFrame({"m1": M1, "name": "x", "m2": M2})
for layout, mode in {"fixed": "w", "table": "a"}.items():
    frame.to_hdf(f"{sys.argv[1]}/pandas.h5", key=layout, mode=mode, format=layout, index=False, complevel=9)
