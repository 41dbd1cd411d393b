package main

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// freeAddressSpace returns how many more bytes the process may map.
func freeAddressSpace() int64 {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil || limit.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	// Without /proc nothing counts as mapped, and only what exceeds the whole limit is refused.
	var mappedPages int64
	if sizes, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(sizes), &mappedPages)
	}
	return int64(limit.Cur) - mappedPages*int64(os.Getpagesize())
}
