# Handing out the items of blocks one at a time.

@cython.final
cdef class Stream:
    """An endless iterator over the lists that `next_block` returns.

    Unlike a generator or a chain, it goes on after an exception, such as Ctrl-C.
    """

    cdef object next_block
    cdef list items
    cdef Py_ssize_t taken

    def __cinit__(self, next_block):
        self.next_block, self.items = next_block, []

    def __iter__(self):
        return self

    def __next__(self):
        while self.taken >= len(self.items):
            self.items, self.taken = self.next_block(), 0
        self.taken += 1
        return self.items[self.taken - 1]
