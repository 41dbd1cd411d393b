// Package growth holds the benchmark that no reader, writer or analysis takes more than
// 15 times as long for ten times the size. It lies here as only the command line may use the report.
package growth
