"""Times the graph models beside SciPy, at 100,000 and 1,000,000 pins.

Both sides start from each pin's element and net, and end with compressed rows in rising order. A
circuit already has its pins sorted by net and by element, so A and B borrow those arrays. Times are
the median CPU time; memory is the peak that the library asks of its allocator.
"""
import ctypes
import sys
import time
from pathlib import Path

import numpy
from scipy import sparse

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.project import BUILD  # noqa: E402

LIBRARY = ctypes.CDLL(str(BUILD / "lib" / "libcircgraph.so"))
LIBC = ctypes.CDLL(None)
LIBC.realloc.restype = ctypes.c_void_p
ALLOCATE = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_size_t)
MODELS = {"A": 1, "B": 2, "Q": 3, "R": 4, "ZWV": 5}
M_MMAP_THRESHOLD = -3
RUNS = 9


def make(function, *arguments, result=ctypes.c_void_p):
    out = result()
    status = getattr(LIBRARY, function)(*arguments, ctypes.byref(out))
    assert status == 0, f"{function}: status {status}"
    return out


def random_pins(count):
    """Nets of 2 to 12 pins, mostly small, each among elements that are near in the numbering."""
    random = numpy.random.default_rng(1)
    sizes = numpy.minimum(1 + random.geometric(0.45, count), 12)
    nets = numpy.repeat(numpy.arange(count), sizes)[:count]
    element_count = count // 4
    centers = nets * element_count // (nets[-1] + 1)
    return (centers + random.normal(0, 300, count).astype(int)) % element_count, nets


def circuit_of(context, elements, nets):
    builder = make("circg_builder_new", context)
    for _ in range(elements.max() + 1):
        LIBRARY.circg_builder_add_element(context, builder, b"U", None, None, None)
    for _ in range(nets.max() + 1):
        LIBRARY.circg_builder_add_net(context, builder, b"", None)
    for element, net in zip(elements.tolist(), nets.tolist()):
        LIBRARY.circg_builder_add_pin(context, builder, element, b"1", net, None)
    circuit = make("circg_builder_finish", context, builder)
    LIBRARY.circg_builder_free(builder)
    return circuit


def with_scipy(model, elements, nets):
    def by_pin(rows):
        return sparse.csr_matrix((numpy.ones(len(rows), numpy.int32),
                                  (rows, numpy.arange(len(rows), dtype=numpy.int32))))

    if model in ("A", "B"):
        return by_pin(nets if model == "A" else elements)
    result = by_pin(elements) @ by_pin(nets).T
    result.data[:] = 1
    if model != "Q":
        result = result @ result.T
        rows = numpy.repeat(numpy.arange(result.shape[0]), numpy.diff(result.indptr))
        result.data[result.indices == rows] = 0
        result.eliminate_zeros()
    result.sort_indices()
    return result


def with_library(context, circuit, model):
    matrix = make("circg_matrix_new", context, circuit, MODELS[model], None)
    entries = make("circg_matrix_counts", context, matrix, None, None, result=ctypes.c_size_t)
    LIBRARY.circg_matrix_free(matrix)
    return entries.value


def median_milliseconds(*jobs):
    """The jobs take turns, so that a change in the machine's load hits them alike."""
    times = []
    for job in jobs * RUNS:
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return 1000 * numpy.median(numpy.reshape(times, (RUNS, len(jobs))), axis=0)


def peak_megabytes(circuit, model):
    sizes, totals = {}, []

    @ALLOCATE
    def allocate(_, block, size):
        sizes.pop(block, None)
        if size == 0:
            LIBC.free(ctypes.c_void_p(block))
            return None
        block = LIBC.realloc(ctypes.c_void_p(block), ctypes.c_size_t(size))
        sizes[block] = size
        totals.append(sum(sizes.values()))
        return block

    context = make("circg_context_new_with_allocator", allocate, None)
    with_library(context, circuit, model)
    LIBRARY.circg_context_free(context)
    return max(totals) / 1e6


def print_row(context, model, pins, large, small):
    entries = with_library(context, large, model)
    assert entries == with_scipy(model, *pins).nnz
    ours, ten_small, scipy = median_milliseconds(
        lambda: with_library(context, large, model),
        lambda: [with_library(context, small, model) for _ in range(10)],
        lambda: with_scipy(model, *pins))
    megabytes = peak_megabytes(large, model)
    print(f"{model:5} {entries:10} {ours:8.1f} {scipy:9.1f} {megabytes:8.1f}"
          f" {10 * ours / ten_small:9.1f} {megabytes / peak_megabytes(small, model):11.1f}")


def main():
    # Left alone, glibc reuses warm pages for small arrays and maps fresh ones for large arrays.
    # A fixed threshold gives both sizes, and both sides, fresh pages, as a first call would get.
    LIBC.mallopt(M_MMAP_THRESHOLD, 64 * 1024)
    context = make("circg_context_new")
    pins = [array.astype(numpy.int32) for array in random_pins(1_000_000)]
    large, small = circuit_of(context, *pins), circuit_of(context, *random_pins(100_000))
    print("model    entries  ours ms  SciPy ms  peak MB  time x10  memory x10")
    for model in MODELS:
        print_row(context, model, pins, large, small)


if __name__ == "__main__":
    main()
