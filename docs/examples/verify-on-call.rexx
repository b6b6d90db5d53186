/* Plays the message only to someone who keys a user ID and its PIN. */
oncall = '2000'
address vox 'getchannel channelnum(1) prefix(line)'
address vox 'callplay channel('line') tonestring('oncall') retry(2) file(hello.wav ask-id.wav)'
address vox 'getdigits channel('line') count(8) iddelay(100) singlestring(yes) prefix(id)'
address vox 'playgetdigits channel('line') file(ask-pin.wav) iddelay(100) singlestring(yes) prefix(pin)'
address vox 'verifyuser userid('id') pin('pin')'
address vox 'play channel('line') file(alert.wav)'
address vox 'releasechannel channel('line')'
