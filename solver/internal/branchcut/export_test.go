package branchcut

import "sync"

// ForgetSpareMemory gives the next search new buffers. What their last use left can move a pause by a little.
func ForgetSpareMemory() { spareMemory = sync.Pool{New: spareMemory.New} }
