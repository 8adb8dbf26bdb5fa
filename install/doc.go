// Package install holds the tests of the ways to install: the archive by the
// README's steps, go install, and the services of docker-compose.yml.
// With -short, those that build or start anything are skipped.
package install
