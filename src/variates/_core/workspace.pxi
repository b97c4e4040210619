# Jobs' workspaces. They are used again, as allocating one would cost much of a single draw.

cdef struct Workspace:
    Workspace *next
    char bytes[VS_WORKSPACE_BYTES + 64]

# The GIL guards this list. It holds as many as have ever been in use at once.
cdef Workspace *spare_workspaces = NULL


cdef inline Workspace *lend_workspace(vs_job *job) except NULL:
    global spare_workspaces
    cdef Workspace *workspace = spare_workspaces
    if workspace:
        spare_workspaces = workspace.next
    else:
        workspace = <Workspace *>malloc(sizeof(Workspace))
        if not workspace:
            raise MemoryError
    job.workspace = workspace.bytes + (64 - <size_t>workspace.bytes % 64)
    return workspace


cdef inline void take_back(Workspace *workspace) noexcept:
    global spare_workspaces
    workspace.next, spare_workspaces = spare_workspaces, workspace
