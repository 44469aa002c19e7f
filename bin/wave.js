#!/usr/bin/env node
import '@wave/cli/main';
