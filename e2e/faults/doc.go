// Package faults injects faults into real hosts and plugins, with no Neo4j. Its tests read /proc, and so need Linux.
package faults
