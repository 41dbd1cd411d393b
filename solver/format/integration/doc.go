// Package integration holds the tests in which other programs write files for us and read ours.
// A test is skipped if its program is missing, unless TWINPATH_TEST_PROGRAMS is set: then it fails.
package integration
