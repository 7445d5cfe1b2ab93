"""The best loads for given freighter routes: by the general model, or by a fast path on days that fit it."""
